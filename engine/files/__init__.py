"""Tables, plans and projects on disk. Units of measure are converted here and nowhere else."""
