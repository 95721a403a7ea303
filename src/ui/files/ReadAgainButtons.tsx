import { Button } from '@mantine/core';
import type { Origin, Session } from '../../document/session';
import { readAgain, tablesLike } from './read-again';

export function ReadAgainButtons({ origin, session }: { origin: Origin; session: Session }) {
  const like = tablesLike(origin, session);
  return (
    <>
      {like.length > 0 && (
        <Button variant="default" onClick={() => void readAgain([origin])}>
          Change the kind or columns
        </Button>
      )}
      {like.length > 1 && (
        <Button variant="default" onClick={() => void readAgain(like)}>
          Change them for all {like.length.toLocaleString('en')} files like it
        </Button>
      )}
    </>
  );
}
