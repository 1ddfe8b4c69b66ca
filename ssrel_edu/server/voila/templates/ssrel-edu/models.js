// Voilà's widget manager expects a kernel that has finished its notebook: it connects, asks for
// every model, and is then "restored". Ours is still making and changing models meanwhile.
function followRunningKernel(manager) {
  const MODEL_WAIT_MS = 60000;
  const restored = new Promise((resolve) => manager.restored.connect(resolve));

  // A new model may refer to an older one. Waiting for that would hold up the message that has it.
  const open = manager.handle_comm_open.bind(manager);
  manager.handle_comm_open = (comm, message) => {
    const model = open(comm, message);
    return manager.restoredStatus ? model : Promise.resolve();
  };

  // Changes would be lost while a model is being built, or be undone by the older restored state.
  const make = manager.new_model.bind(manager);
  manager.new_model = (options, state) => {
    const { comm } = options;
    if (comm && !manager.restoredStatus) {
      const held = [];
      const listen = comm.on_msg.bind(comm);
      listen((message) => held.push(message));
      comm.on_msg = (handle) => restored.then(() => (held.splice(0).forEach(handle), listen(handle)));
    }
    return make(options, state);
  };

  // The manager gives up on a model after two seconds, but a busy machine may deliver it later.
  const find = manager.get_model.bind(manager);
  const awaited = new Map();
  manager.modelRegistered.connect((_, id) => awaited.get(id)?.splice(0).forEach((go) => go()));
  manager.get_model = async (id) => {
    if (!manager.has_model(id)) {
      await new Promise((go) => {
        awaited.set(id, [...(awaited.get(id) ?? []), go]);
        restored.then(() => setTimeout(go, MODEL_WAIT_MS));
      });
    }
    return find(id);
  };

  manager.kernel.statusChanged.connect((_, status) => {
    if (/restarting|dead/.test(status)) document.dispatchEvent(new Event("ssrel-kernel-died"));
  });
  return restored;
}
