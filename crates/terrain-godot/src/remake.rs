//! Keeps something that is slow to make in step with a node's properties.

use std::time::{Duration, Instant};

use godot::prelude::*;

use crate::scene;
use crate::threads::Job;

/// How long the editor lets a slider be dragged, or a word be typed, before work starts.
const PAUSE_IN_EDITOR: Duration = Duration::from_millis(250);

/// Makes a `T` whenever the inputs `I` have changed. However fast they do, one thread is at work.
pub(crate) struct Remake<I, T> {
    /// The inputs that were last seen. `None` stands for a node with no recipe.
    inputs: Option<I>,
    /// When to start on them, if that has not been done.
    due: Option<Instant>,
    /// While work is due, this is for earlier inputs.
    job: Option<Job<T>>,
    fault: Option<String>,
}

/// What a node has to do about it.
pub(crate) enum Outcome<T> {
    Wait,
    /// Show nothing: there is no recipe, or it has failed and the failure has been reported.
    Clear,
    Show(T),
}

impl<I, T> Default for Remake<I, T> {
    fn default() -> Self {
        Self { inputs: None, due: None, job: None, fault: None }
    }
}

impl<I: PartialEq, T: Send + 'static> Remake<I, T> {
    /// To be called once a frame, with the node's properties as they are.
    pub(crate) fn poll(
        &mut self,
        node: &mut Node3D,
        inputs: Option<I>,
        start: impl FnOnce(&I) -> Result<Job<T>, String>,
    ) -> Outcome<T> {
        if inputs != self.inputs {
            let pause = if scene::is_in_editor() { PAUSE_IN_EDITOR } else { Duration::ZERO };
            (self.inputs, self.due) = (inputs, Some(Instant::now() + pause));
            self.job.iter().for_each(Job::stop);
        }
        if let Some(job) = &self.job {
            let Some(result) = job.poll() else { return Outcome::Wait };
            self.job = None;
            if self.due.is_none() {
                return result
                    .map_or_else(|error| self.fail(node, error.to_string()), Outcome::Show);
            }
        }
        if self.due.take_if(|due| *due <= Instant::now()).is_none() {
            return Outcome::Wait;
        }
        self.set_fault(node, None);
        match self.inputs.as_ref().map(start) {
            None => Outcome::Clear,
            Some(Err(fault)) => self.fail(node, fault),
            Some(Ok(job)) => {
                self.job = Some(job);
                Outcome::Wait
            }
        }
    }

    /// Reports a fault in the log, by the signal `failed`, and beside the node in the editor.
    pub(crate) fn fail(&mut self, node: &mut Node3D, fault: String) -> Outcome<T> {
        godot_error!("terrain: {}: {fault}", node.get_name());
        scene::emit_later(node, "failed", vslice![fault]);
        self.set_fault(node, Some(fault));
        Outcome::Clear
    }

    /// The inputs of what is being made, or was last.
    pub(crate) fn inputs(&self) -> Option<&I> {
        self.inputs.as_ref()
    }

    /// Whether all that `inputs` call for has been done.
    pub(crate) fn is_done(&self, inputs: &Option<I>) -> bool {
        *inputs == self.inputs && self.due.is_none() && self.job.is_none()
    }

    /// What the editor shows beside the node.
    pub(crate) fn warnings(&self, has_recipe: bool) -> PackedStringArray {
        let no_recipe = (!has_recipe).then_some("Give this node a recipe.");
        self.fault.as_deref().or(no_recipe).map(GString::from).into_iter().collect()
    }

    fn set_fault(&mut self, node: &mut Node3D, fault: Option<String>) {
        self.fault = fault;
        node.call_deferred("update_configuration_warnings", &[]);
    }
}
