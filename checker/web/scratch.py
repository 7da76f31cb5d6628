"""What the server and its workers share about the scratch disk: how to tell that it is full, and what to say."""

import errno

NO_ROOM = (
    "The server's disk is full, so the check could not be completed. "
    "Try again later, or ask the person who runs the server to free some space."
)
NO_ROOM_STATUS = 3  # a worker's exit status, since it cannot write a message to a full disk


def is_full(error: BaseException | None) -> bool:
    """Whether lack of room caused `error`, directly or through the errors that led to it."""
    while error is not None:
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            return True
        error = error.__cause__ or error.__context__
    return False


def refusal(error: OSError) -> str:
    if is_full(error):
        return NO_ROOM
    return f"The server could not use its scratch folder: {error.strerror}. Tell the person who runs the server."
