const HOME = '/org-dashboard';

export const PATHS = {
  signIn: '/sign-in',
  forgotPassword: '/forgot-password',
  home: HOME,
  plans: `${HOME}/payment-plans`,
  plan: (id: string) => `${HOME}/payment-plans/${id}`,
  attention: `${HOME}/attention`,
  contributions: `${HOME}/contributions`,
  forms: `${HOME}/forms`,
  newForm: `${HOME}/forms/new`,
  form: (id: string) => `${HOME}/forms/${id}`,
  submissions: `${HOME}/submissions`,
  submission: (id: string) => `${HOME}/submissions/${id}`,
  settings: `${HOME}/settings`,
  stripeSettings: `${HOME}/settings#stripe`,
  account: `${HOME}/account`,
} as const;
