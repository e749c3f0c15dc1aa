"""A bar under axial load, and a shaft under torque."""
