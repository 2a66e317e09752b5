import { createTheme, type CSSVariablesResolver } from '@mantine/core';

const FONT = "-apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";

export const theme = createTheme({
  primaryColor: 'pine',
  primaryShade: 7,
  black: '#101828',
  colors: {
    pine: [
      '#eef7f4',
      '#dcefe9',
      '#b7ded3',
      '#8cc8b8',
      '#5fae9a',
      '#3d957f',
      '#2a826c',
      '#1f6f5c',
      '#185a4a',
      '#12463a',
    ],
    gray: [
      '#f8f9fb',
      '#f1f3f6',
      '#e4e7ec',
      '#d5d9e0',
      '#b9c0cc',
      '#858fa1',
      '#667085',
      '#535e71',
      '#344054',
      '#1d2939',
    ],
    red: [
      '#fef3f2',
      '#fee4e2',
      '#fecdca',
      '#fda29b',
      '#f97066',
      '#f04438',
      '#d92d20',
      '#b42318',
      '#912018',
      '#7a271a',
    ],
    yellow: [
      '#fffaeb',
      '#fef0c7',
      '#fedf89',
      '#fec84b',
      '#fdb022',
      '#f79009',
      '#dc6803',
      '#b54708',
      '#93370d',
      '#7a2e0e',
    ],
  },
  fontFamily: FONT,
  headings: {
    fontFamily: FONT,
    fontWeight: '650',
    sizes: {
      h1: { fontSize: '1.5rem', lineHeight: '1.3' },
      h2: { fontSize: '1rem', lineHeight: '1.4' },
      h3: { fontSize: '0.875rem', lineHeight: '1.4' },
    },
  },
  defaultRadius: 6,
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    Anchor: { defaultProps: { inherit: true } },
    CloseButton: { defaultProps: { 'aria-label': 'Close' } },
    InputWrapper: { defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] } },
    Menu: { defaultProps: { shadow: 'md', position: 'bottom-end', withInitialFocusPlaceholder: false } },
    // A dialog's header is not a second banner for the page.
    ModalHeader: { defaultProps: { role: 'none' } },
    DrawerHeader: { defaultProps: { role: 'none' } },
    Switch: { defaultProps: { withThumbIndicator: false } },
    Text: { defaultProps: { size: 'sm' } },
    Textarea: { defaultProps: { autosize: true, minRows: 2 } },
  },
});

/** Mantine's own shades for these fall short of WCAG AA. */
export const readableColors: CSSVariablesResolver = ({ colors }) => ({
  variables: {},
  dark: {},
  light: {
    '--mantine-color-dimmed': colors.gray[7],
    '--mantine-color-placeholder': colors.gray[6],
    '--mantine-color-error': colors.red[7],
    '--mantine-color-default-border': colors.gray[3],
  },
});
