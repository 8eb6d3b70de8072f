"""Every term."""

from .available import Available
from .capacity import Capacity
from .discount import Discount
from .free_delivery import FreeDelivery
from .internal import Internal
from .lead_time import LeadTime
from .min_order import MinOrder
from .min_order_value import MinOrderValue
from .order_multiple import OrderMultiple
from .price import Price
from .supplier_capacity import SupplierCapacity
from .term import Term
from .whole_units import WholeUnits

TERMS: tuple[Term, ...] = (
    Price(),
    LeadTime(),
    Capacity(),
    MinOrder(),
    WholeUnits(),
    OrderMultiple(),
    Discount(),
    SupplierCapacity(),
    Available(),
    MinOrderValue(),
    FreeDelivery(),
    Internal(),
)
