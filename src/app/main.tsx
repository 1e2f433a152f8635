import '@fontsource/ibm-plex-sans/400.css';
import '@fontsource/ibm-plex-sans/400-italic.css';
import '@fontsource/ibm-plex-sans/600.css';
import '@fontsource/jetbrains-mono/400.css';
import '@fontsource/jetbrains-mono/600.css';
import 'katex/dist/katex.min.css';
import { render } from 'solid-js/web';
import '../export/html/report.css';
import '../typeset/html/figures.css';
import '../typeset/html/sheet.css';
import { App } from './App';
import { workOffline } from './shell/offline';
// Where two rules are equally specific, the later style sheet wins.
import './app.css';
import './ui/controls.css';
import './shell/shell.css';
import './library/library.css';
import './export/printer.css';
import './ui/dialogs.css';
import './panel/panel.css';
import './shell/first-steps.css';
import './narrow.css';
import './theme.css';

render(() => <App />, document.getElementById('app')!);
workOffline();
