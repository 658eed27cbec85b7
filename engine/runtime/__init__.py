"""What all searches share: time and Stop, threads, compiling, the solver and the log."""
