//! Where a menu goes.

use dacapo_effects::animation::{Offset, Rect, Size};

/// What is left between the window's edge and a menu that has been pushed against it.
const MARGIN: f32 = 8.0;

/// The menu's top left corner. `offset` leads away from the corner of the anchor that the menu hangs on, so it is
/// mirrored along with the menu.
pub(super) fn place(anchor: Rect, menu: Size, window: Size, offset: Offset, right_to_left: bool) -> Offset {
    let (rightwards, leftwards) = (anchor.left + offset.x, anchor.right - offset.x - menu.width);
    let across = if right_to_left { [leftwards, rightwards] } else { [rightwards, leftwards] };
    let down = [anchor.bottom + offset.y, anchor.top - offset.y - menu.height];
    Offset::new(first_that_fits(across, menu.width, window.width), first_that_fits(down, menu.height, window.height))
}

fn first_that_fits(starts: [f32; 2], length: f32, window: f32) -> f32 {
    let room = (window - length).max(0.0);
    let margin = MARGIN.min(room / 2.0);
    let fitting = starts.into_iter().find(|start| (0.0..=room).contains(start));
    fitting.unwrap_or_else(|| starts[0].max(margin).min(room - margin))
}

#[cfg(test)]
mod tests {
    use super::*;

    const WINDOW: Size = Size::new(400.0, 300.0);
    const MENU: Size = Size::new(100.0, 120.0);

    /// For an anchor of 40 by 20.
    fn corner((x, y): (f32, f32), menu: Size, offset: Offset, right_to_left: bool) -> (f32, f32) {
        let Offset { x, y } = place(Rect::new(x, y, x + 40.0, y + 20.0), menu, WINDOW, offset, right_to_left);
        (x, y)
    }

    #[test]
    fn it_is_start_aligned_and_below_while_that_fits() {
        assert_eq!(corner((300.0, 160.0), MENU, Offset::ZERO, false), (300.0, 180.0));
        assert_eq!(corner((60.0, 160.0), MENU, Offset::ZERO, true), (0.0, 180.0));
    }

    #[test]
    fn next_it_is_end_aligned_and_above() {
        assert_eq!(corner((301.0, 161.0), MENU, Offset::ZERO, false), (241.0, 41.0));
        assert_eq!(corner((59.0, 161.0), MENU, Offset::ZERO, true), (59.0, 41.0));
    }

    #[test]
    fn last_it_is_at_the_edge_that_it_would_have_crossed() {
        let large = Size::new(300.0, 200.0);
        assert_eq!(corner((180.0, 140.0), large, Offset::ZERO, false), (92.0, 92.0));
        assert_eq!(corner((180.0, 140.0), large, Offset::ZERO, true), (8.0, 92.0));
        assert_eq!(corner((-500.0, -500.0), MENU, Offset::ZERO, false), (8.0, 8.0));
        assert_eq!(corner((900.0, 900.0), MENU, Offset::ZERO, false), (292.0, 172.0));
    }

    #[test]
    fn the_offset_is_mirrored_with_the_menu() {
        let offset = Offset::new(10.0, 4.0);
        assert_eq!(corner((200.0, 50.0), MENU, offset, false), (210.0, 74.0));
        assert_eq!(corner((200.0, 50.0), MENU, offset, true), (130.0, 74.0));
        assert_eq!(corner((350.0, 250.0), MENU, offset, false), (280.0, 126.0));
    }

    #[test]
    fn the_margin_gives_way_to_a_menu_that_needs_the_room() {
        assert_eq!(corner((180.0, 140.0), Size::new(396.0, 900.0), Offset::ZERO, false), (2.0, 0.0));
    }

    #[test]
    fn an_offset_that_is_not_finite_leaves_it_in_the_window() {
        assert_eq!(corner((180.0, 140.0), MENU, Offset::new(f32::NAN, f32::INFINITY), false), (8.0, 172.0));
    }
}
