"""What the papers and the workbook say, without their drawing."""
