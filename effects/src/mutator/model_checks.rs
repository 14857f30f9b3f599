//! The lock's races, explored schedule by schedule.
