"""Settlement periods, from the system's own time zone database."""

from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

LONDON = ZoneInfo("Europe/London")
HALF = timedelta(minutes=30)


def half_hours(first=date(2016, 4, 1), last=date(2017, 3, 31)):
    """Each one's start in UTC, settlement date and period."""
    start, period, day = datetime(*first.timetuple()[:3], tzinfo=LONDON).astimezone(UTC), 0, first
    while (today := start.astimezone(LONDON).date()) <= last:
        period, day = period + 1 if today == day else 1, today
        yield start, day, period
        start += HALF
