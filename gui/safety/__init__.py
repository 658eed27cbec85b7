"""What keeps work from being lost: autosave, notice of other planners, and the catching of errors."""
