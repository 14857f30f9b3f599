//! The call of a composable, as a group.

use std::any::Any;
use std::panic::Location;

use super::cx::{Body, Cx, Restartable, Subscribed};
use super::tree::Kind;
use crate::state::Dependencies;

struct Call<S, N, F> {
    arguments: S,
    /// A function, so that it takes no room.
    name: N,
    run: F,
}

impl<S, N, F> Body for Call<S, N, F>
where
    S: Send + 'static,
    N: Fn() -> &'static str + Send + 'static,
    F: FnMut(&mut Cx, &S) + Send + 'static,
{
    fn run(&mut self, cx: &mut Cx) {
        (self.run)(cx, &self.arguments);
    }

    fn name(&self) -> &'static str {
        (self.name)()
    }
}

fn restartable(body: impl Body) -> Restartable {
    Box::new(Subscribed { dependencies: Dependencies::default(), body })
}

pub(super) fn root(mut content: impl FnMut(&mut Cx) + Send + 'static) -> Restartable {
    restartable(Call { arguments: (), name: || "root", run: move |cx: &mut Cx, (): &()| content(cx) })
}

impl Cx {
    /// What `#[composable]` calls for a function that runs with its caller.
    #[doc(hidden)]
    #[track_caller]
    #[inline]
    pub fn __inline<R>(&mut self, name: &'static str, content: impl FnOnce(&mut Self) -> R) -> R {
        let site = Location::caller();
        let found = self.find_group(site, || 0, |kind| matches!(kind, Kind::Inline(old) if *old == name));
        let id = found.unwrap_or_else(|| self.add_group(site, Kind::Inline(name)));
        self.run_group(id, content)
    }

    /// What `#[composable]` calls for a function whose arguments can be stored. `update` brings the stored arguments up
    /// to date, and says whether any differed.
    #[doc(hidden)]
    #[track_caller]
    #[inline]
    pub fn __restartable<A, S, N, F>(
        &mut self,
        name: N,
        arguments: A,
        store: impl FnOnce(A) -> S,
        update: impl FnOnce(&mut S, A) -> bool,
        run: F,
    ) where
        S: Send + 'static,
        N: Fn() -> &'static str + Send + 'static,
        F: FnMut(&mut Cx, &S) + Send + 'static,
    {
        let site = Location::caller();
        let is_this_function = |kind: &Kind<Restartable>| match kind {
            Kind::Restartable(Some(old)) => (&old.body as &dyn Any).is::<Call<S, N, F>>(),
            _ => false,
        };
        let Some(id) = self.find_group(site, || 0, is_this_function) else {
            let call = restartable(Call { arguments: store(arguments), name, run });
            let id = self.add_group(site, Kind::Restartable(Some(call)));
            return self.run_restartable(id, 0);
        };
        let Kind::Restartable(Some(old)) = &mut self.tree[id].kind else { unreachable!("it was just matched") };
        let old: &mut Call<S, N, F> = (&mut old.body as &mut dyn Any).downcast_mut().expect("it was just matched");
        if update(&mut old.arguments, arguments) {
            return self.run_restartable(id, 0);
        }
        self.take_own_marks();
        if self.tree[id].queued {
            self.visit(id);
        }
    }
}
