//! A constant that, unlike rust-hdl's, has a default, so that the block that holds it can have one.

use rust_hdl::prelude::*;

/// A value that is fixed when the gateware is generated.
pub struct Fixed<T: Synth>(Constant<T>);

impl<T: Synth> Fixed<T> {
    pub fn new(value: T) -> Fixed<T> {
        Fixed(Constant::new(value))
    }

    pub fn val(&self) -> T {
        self.0.val()
    }
}

impl<T: Synth> Default for Fixed<T> {
    fn default() -> Fixed<T> {
        Fixed::new(T::default())
    }
}

impl<T: Synth> Logic for Fixed<T> {
    fn update(&mut self) {}
}

impl<T: Synth> Block for Fixed<T> {
    fn connect_all(&mut self) {}

    fn update_all(&mut self) {}

    fn has_changed(&self) -> bool {
        false
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        self.0.accept(name, probe);
    }
}
