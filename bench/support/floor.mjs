// The floor: a bare server that parses each frame, commits it to LMDB with its neighbours, and replies.
// Usage: node floor.mjs FOLDER
import { open } from "lmdb";
import { WebSocketServer } from "ws";

const journal = open({ path: process.argv[2], encoding: "binary", overlappingSync: false });
const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
let length = 0;

server.on("connection", (socket) => {
  socket.on("error", () => socket.terminate());
  socket.on("message", (frame) => {
    const { id } = JSON.parse(frame);
    const seq = ++length;
    // lmdb-js commits the writes of one turn of the event loop together, and resolves them after the flush.
    journal.put(seq, frame).then(() => socket.send(JSON.stringify({ id, ok: true, seq, result: {} })));
  });
});
server.on("listening", () => console.log(`listening on ws://127.0.0.1:${server.address().port}/v1`));
