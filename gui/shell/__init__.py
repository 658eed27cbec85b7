"""What stands around the pages: menus, side bar, review panel, help and the day's commands."""
