"""The input tables as text: their columns, their cells, and the scenario that they describe."""
