"""The compiled quick schedule, which the route search also calls."""
