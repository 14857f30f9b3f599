//! Redis as a [`SessionStore`].

use std::time::Duration;

use ::redis::cmd;

use super::Redis;
use crate::store::{Record, SessionStore, StoreError, Version};

/// A script, so that nothing comes between the comparison and the write.
const SAVE: &str = "\
local stored = redis.call('HMGET', KEYS[1], 'epoch', 'revision')
local epoch, revision = tonumber(stored[1]), tonumber(stored[2]) or 0
if epoch and (epoch > tonumber(ARGV[1]) or (epoch == tonumber(ARGV[1]) and revision >= tonumber(ARGV[2]))) then
  return 0
end
redis.call('HSET', KEYS[1], 'epoch', ARGV[1], 'revision', ARGV[2], 'state', ARGV[3])
redis.call('PEXPIRE', KEYS[1], ARGV[4])
return 1";

/// Redis refuses an expiry that overflows its clock, and by then the script has written the record.
const LONGEST_MILLIS: u128 = 1 << 52;

/// A record is a hash at `PREFIX:session:KEY`, with the fields `epoch`, `revision` and `state`.
impl SessionStore for Redis {
    async fn load(&self, key: &str) -> Result<Option<Record>, StoreError> {
        let mut read = cmd("HMGET");
        read.arg(self.key("session", key)).arg(&["epoch", "revision", "state"]);
        // Parsed here, because a call whose answer does not fit counts as a broken connection.
        match self.call::<(Option<String>, Option<String>, Option<Vec<u8>>)>(&read).await? {
            (None, None, None) => Ok(None),
            (epoch, revision, state) => {
                let record = || {
                    let version = Version::new(epoch?.parse().ok()?, revision?.parse().ok()?);
                    Some(Record::new(version, String::from_utf8(state?).ok()?))
                };
                record().map(Some).ok_or_else(|| "a session's hash in Redis has a missing or damaged field".into())
            }
        }
    }

    async fn save(&self, key: &str, record: &Record, expiry: Duration) -> Result<bool, StoreError> {
        let (version, millis) = (record.version(), expiry.as_millis().min(LONGEST_MILLIS) as u64);
        let mut write = cmd("EVAL");
        write.arg(SAVE).arg(1).arg(self.key("session", key));
        write.arg(version.epoch()).arg(version.revision()).arg(record.state()).arg(millis);
        Ok(self.call(&write).await?)
    }
}
