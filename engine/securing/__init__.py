"""Designs what keeps a load in its place: airbags, fillers, timber, lashings and bedding."""

from engine.model.loads.materials import Material, materials
from engine.securing.design import secured, truck_securing

__all__ = ["Material", "materials", "secured", "truck_securing"]
