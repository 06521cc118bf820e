"""How well a schedule stands up to uncertain durations. `docs/risk.md` states the model and its limits."""
