//! A new link's first message, which resumes a session or starts one.

use std::sync::Arc;
use std::time::Duration;

use futures::StreamExt;
use tokio::time::timeout;

use super::link::Link;
use super::message::{Hello, Refusal, decode_hello};
use super::registry::{Arrival, Host};
use super::run::Session;
use crate::identity::Identity;
use crate::page::PageRequest;

const HELLO_TIME: Duration = Duration::from_secs(10);

/// No component runs unless this lets the link in.
pub(crate) async fn greet(host: Arc<Host>, mut link: Link, request: PageRequest, identity: Identity) {
    let _tracked = host.tasks.token();
    let hello = match hear_hello(&host, &mut link).await {
        Ok(Some(hello)) => hello,
        Ok(None) => return,
        Err(refusal) => return link.refuse(&refusal).await,
    };
    // A token that is not known has expired, or is another process's. That page gets a new session.
    match hello.resume.as_ref().and_then(|resume| Some((host.door(&resume.token)?, resume.received))) {
        Some((door, _)) if door.identity != identity => link.refuse(&Refusal::WrongIdentity).await,
        Some((door, received)) => door.enter(Arrival { link, received, surroundings: hello.surroundings }),
        None => match host.seat(identity) {
            Ok(seat) => {
                let inheritance = match &hello.saved {
                    Some(secret) => Box::pin(host.vault.inherit(secret, &seat.door.identity)).await,
                    None => None,
                };
                host.tasks.spawn(Session::start(seat, link, request, &hello, inheritance).run());
            }
            Err(refusal) => link.refuse(&refusal).await,
        },
    }
}

async fn hear_hello(host: &Host, link: &mut Link) -> Result<Option<Hello>, Refusal> {
    tokio::select! {
        biased;
        () = host.shutdown.cancelled() => Err(Refusal::ShuttingDown),
        first = timeout(HELLO_TIME, link.0.next()) => match first.map_err(|_| Refusal::NoHello)? {
            Some(Ok(text)) => decode_hello(&text, &host.limits).map(Some),
            Some(Err(fault)) => fault.refusal(&host.limits).map_or(Ok(None), Err),
            None => Ok(None),
        }
    }
}
