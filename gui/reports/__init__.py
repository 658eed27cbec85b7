"""The papers for drivers, crews and the railway: their layout, PDF and print."""
