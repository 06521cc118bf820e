"""The long-range overage: start days for tasks, and the hours that then lack in each skill, week by week."""
