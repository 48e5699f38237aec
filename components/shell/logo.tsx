export function Logo() {
  return (
    <span className="flex items-center gap-2 text-base font-semibold tracking-tight">
      <svg viewBox="0 0 32 32" className="size-7" aria-hidden>
        <image href="/icon.svg" width="32" height="32" />
      </svg>
      PoolPlan
    </span>
  );
}
