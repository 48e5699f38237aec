"use client";

export function PrintButton() {
  return (
    <button type="button" className="button" onClick={() => print()}>
      Print
    </button>
  );
}
