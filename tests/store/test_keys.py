from sqlalchemy import select, update

from store import tables
from store.keys import create_first_key, create_key, find_caller, revoke_key
from store.sign_ins import create_link_token, end_session, find_session, redeem_link_token, start_session
from tests.store.rows import at_once


def test_no_key_or_token_is_stored(database):
    key = create_key(database, "firm")
    secrets = (key.secret, start_session(database, key.id), create_link_token(database, key.id))

    with database.read() as connection:
        stored = repr([connection.execute(select(table)).all() for table in tables.metadata.tables.values()])

    assert key.id in stored
    assert not [secret for secret in secrets if secret[12:] in stored]


def test_revoking_a_key_ends_its_sign_ins_and_spares_the_accounts_other_keys(database):
    old, new = create_key(database, "firm"), create_key(database, "firm")
    session, link = start_session(database, old.id), create_link_token(database, old.id)
    account_id = find_session(database, session).account_id

    assert revoke_key(database, old.secret) == old.id

    assert find_caller(database, old.secret) is None
    assert find_session(database, session) is None
    assert redeem_link_token(database, link) is None
    assert find_caller(database, new.secret).account_id == account_id


def test_a_link_signs_in_once_and_is_not_itself_a_session(database):
    link = create_link_token(database, create_key(database, "firm").id)

    assert find_session(database, link) is None
    callers = at_once(6, lambda: redeem_link_token(database, link))
    assert [caller.account_name for caller in callers if caller] == ["firm"]


def test_a_session_ends_on_signing_out_or_with_age(database):
    key = create_key(database, "firm")
    left, aged = start_session(database, key.id), start_session(database, key.id)

    end_session(database, left)
    assert find_session(database, left) is None
    assert find_session(database, aged)

    with database.write() as connection:
        connection.execute(
            update(tables.sign_ins).values(expires_at=tables.sign_ins.c.expires_at - 15 * 86_400)
        )
    assert find_session(database, aged) is None


def test_there_is_only_ever_one_first_key(database):
    [first] = filter(None, at_once(4, lambda: create_first_key(database)))
    revoke_key(database, first.id)

    assert create_first_key(database) is None
