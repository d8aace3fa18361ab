import './styles/theme.css';
import './styles/base.css';
import './styles/elements.css';
import { createRoot } from 'react-dom/client';
import { startOffline } from './platform/offline.ts';
import { App } from './shell/app.tsx';
import { firstScreenShown } from './shell/first-screen.ts';
import { startNavigation } from './workspace/navigation.ts';
import { startTheme } from './workspace/theme.ts';

startTheme();
startOffline(firstScreenShown());
startNavigation();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
