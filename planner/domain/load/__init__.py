"""Load against capacity for each skill and each type of track or machine, and which of them is the bottleneck."""
