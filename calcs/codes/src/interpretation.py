"""How a citation shows that the code is silent on the point."""

from calcs.core.sources import SRC, Reference
from calcs.core.text import Text


def interpreted(clause: str) -> Reference:
    """The clause was read, and this is the program's reading where it gives no rule. The register says which."""
    return SRC.at(Text(f"{clause}⟦（本程式之解釋）⟧", f"{clause}⟦ (interpreted)⟧"))
