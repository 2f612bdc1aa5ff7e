"""Channels that deliver one message, once. The outbox decides what to send and when to retry."""

from monitor.alerts.base import Channel, DeliveryError, Message
from monitor.alerts.opening import open_channel

__all__ = ["Channel", "DeliveryError", "Message", "open_channel"]
