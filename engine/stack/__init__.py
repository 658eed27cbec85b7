"""The stack stage: containers onto well cars, and the order of the train."""
