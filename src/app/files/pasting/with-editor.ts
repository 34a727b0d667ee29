import { moduleWithEditor } from '../../workspace/with-editor';

export const withClipboard = moduleWithEditor(() => import('./clipboard'));
