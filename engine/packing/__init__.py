"""The one 3D packer, shared by pallets, containers and trucks. It knows boxes and holds, not cargo."""
