use dacapo::prelude::*;

fn holds_an_rc(cx: &mut Cx) {
    launched_effect(cx, (), |()| async {
        let shared = std::rc::Rc::new(1);
        std::future::ready(()).await;
        drop(shared);
        Ok(())
    });
}

fn main() {}
