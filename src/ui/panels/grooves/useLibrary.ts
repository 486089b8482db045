import { useEffect, useState } from 'react';
import { libraryOf } from '../../../actions/grooveLibrary/library';
import { BUILT_IN_GROOVES } from '../../../grooves/builtIn';
import type { Groove } from '../../../grooves/groove';
import { attempt } from '../../../store/notices';
import { loadUserGrooves, useUserGrooves } from '../../../store/storage/userGrooves';

export function useLibrary(): Groove[] {
  const records = useUserGrooves((state) => state.records);
  const [library, setLibrary] = useState(BUILT_IN_GROOVES);
  useEffect(() => attempt(loadUserGrooves), []);
  useEffect(() => {
    let current = true;
    void libraryOf(records).then((grooves) => current && setLibrary(grooves));
    return () => void (current = false);
  }, [records]);
  return library;
}
