import pytest

from tests.servers.receiver import Receiver
from tests.servers.redis import Redis
from workers.broker import Broker, BrokerUnavailable


def test_a_frozen_redis_is_given_up_on_and_used_again_once_it_thaws(tmp_path):
    with Redis(tmp_path) as redis:
        broker = Broker(redis.url)
        broker.publish(["job_1"])
        redis.freeze()

        with pytest.raises(BrokerUnavailable):
            broker.messages_waiting()
        redis.thaw()
        broker.publish(["job_2"])

        assert redis.messages_waiting() == 2


def test_a_server_with_an_untrusted_certificate_is_not_given_the_password(tls):
    with Receiver(tls=tls) as impostor, pytest.raises(BrokerUnavailable, match="certificate verify failed"):
        Broker(f"rediss://:hunter2@127.0.0.1:{impostor.port}/0").messages_waiting()
