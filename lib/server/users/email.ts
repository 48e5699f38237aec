import { z } from "zod";
import { text } from "../../input";

const CURE = "Enter an email address, such as name@example.org.";

export const emailSchema = z
  .string(CURE)
  .trim()
  .toLowerCase()
  .regex(/^[^\s@]+@[^\s@]+$/, CURE)
  .pipe(text);
