package tactus.show;

import tactus.output.Health;

/** How one input or output is doing, under the name that a user knows it by. */
public record Status(String name, Health health) {}
