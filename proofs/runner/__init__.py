"""The pytest plugin: runs the checks and turns their outcomes into a certificate."""
