"""Machine checks of online matching with stochastic rewards."""
