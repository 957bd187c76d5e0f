"""What a reader has to say: a refusal, or the notes that travel with the request."""

from schemas.errors import Fault, InvalidRequest


def refusal(place: str, message: str) -> InvalidRequest:
    return InvalidRequest([Fault(place, message)])
