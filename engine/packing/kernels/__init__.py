"""The compiled code that all placers share."""
