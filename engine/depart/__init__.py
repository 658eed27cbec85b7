"""The depart stage: which train each container takes."""
