"""The rail line, its cars and its tariff."""
