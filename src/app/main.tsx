import './styles/theme.css';
import './styles/base.css';
import './styles/elements.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/app.tsx';
import { startNavigation } from './workspace/navigation.ts';
import { startTheme } from './workspace/theme.ts';

startTheme();
startNavigation();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
