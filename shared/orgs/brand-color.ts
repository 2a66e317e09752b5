const LEAST_CONTRAST = 4.5;

function luminance(channels: number[]): number {
  const [red = 0, green = 0, blue = 0] = channels.map((channel) => {
    const share = channel / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** An organization's `#rrggbb` color, darkened just enough for links on white and white text on buttons (WCAG AA). */
export function readableAccent(color: string): string {
  let channels = [1, 3, 5].map((start) => Number.parseInt(color.slice(start, start + 2), 16));
  while (1.05 / (luminance(channels) + 0.05) < LEAST_CONTRAST) {
    channels = channels.map((channel) => Math.floor(channel * 0.96));
  }
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
