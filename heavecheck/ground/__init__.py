"""What the ground is: soil properties, seasons, the active zone and stress."""
