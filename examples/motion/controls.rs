//! Keys and the mouse, turned into calls on the stage.

use crossterm::event::{Event, KeyCode, MouseButton, MouseEvent, MouseEventKind};
use dacapo::animation::spring;
use dacapo::gesture::Drag;

use crate::stage::{ROW, Stage, Stop};

pub(crate) struct Controls {
    stage: Stage,
    pointer: Option<Pointer>,
}

struct Pointer {
    drag: Drag,
    height: f32,
}

impl Controls {
    pub(crate) fn new(stage: Stage, size: (u16, u16)) -> Self {
        stage.size.set(size);
        Self { stage, pointer: None }
    }

    pub(crate) fn apply(&mut self, event: &Event) {
        match *event {
            Event::Key(key) if !key.is_release() => self.press(key.code),
            Event::Mouse(mouse) => self.point(mouse),
            Event::Resize(columns, rows) => self.stage.size.set((columns, rows)),
            _ => {}
        }
    }

    fn press(&self, key: KeyCode) {
        let Self { stage, .. } = self;
        let target = stage.target.get();
        let slide = |stop| stage.launch(stage.sheet.animate_to(stop).with(spring().stiffness(200.0).damping(0.6)));
        match (key, stage.sheet.target_value()) {
            (KeyCode::Char(' '), _) => stage.retarget(if target < 50.0 { 100.0 } else { 0.0 }),
            (KeyCode::Char(digit @ '0'..='9'), _) => stage.retarget(f32::from(digit as u8 - b'0') * 10.0),
            (KeyCode::Left, _) => stage.retarget(target - 25.0),
            (KeyCode::Right, _) => stage.retarget(target + 25.0),
            (KeyCode::Up, Stop::Peek) | (KeyCode::Down, Stop::Full) => slide(Stop::Half),
            (KeyCode::Up, _) => slide(Stop::Full),
            (KeyCode::Down, _) => slide(Stop::Peek),
            _ => {}
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let Stage { scope, sheet, size, .. } = &self.stage;
        let height = f32::from(size.get().1.saturating_sub(mouse.row)) * ROW;
        if mouse.kind == MouseEventKind::Down(MouseButton::Left) {
            let is_on_sheet = height <= sheet.offset().unwrap_or(0.0) + ROW / 2.0;
            self.pointer = is_on_sheet.then(|| Pointer { drag: sheet.gesture().launch_in(scope), height });
        }
        let Some(pointer) = self.pointer.take() else { return };
        pointer.drag.move_by(height - pointer.height);
        match mouse.kind {
            MouseEventKind::Up(MouseButton::Left) => pointer.drag.release(),
            // The release was lost. Dropping the drag settles the sheet.
            MouseEventKind::Moved => {}
            _ => self.pointer = Some(Pointer { height, ..pointer }),
        }
    }
}
