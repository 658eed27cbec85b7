"""Tables, plans and projects on disk. Units are converted here and nowhere else."""
