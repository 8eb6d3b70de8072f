"""What should I do, and what do I get?"""

from core.exports.headline import lead_sentence
from pages.shared.display import lead
from pages.shared.solving import require_plan

plan, outcome = require_plan()
lead(lead_sentence(plan.problem, outcome))
