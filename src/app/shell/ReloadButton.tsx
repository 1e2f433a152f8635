import { useSession } from '../session';
import { reload } from './offline';

export function ReloadButton() {
  const { workspace } = useSession();
  return (
    <button type="button" onClick={() => void reload(workspace)}>
      Reload
    </button>
  );
}
