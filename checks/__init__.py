"""Is the paper right? One file per result, one folder per part of the paper."""
