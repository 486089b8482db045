import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useDownloads, type PackOffer } from '../../store/downloads';
import { Button } from './Button';
import './packCard.css';

const megabytesOf = (bytes: number): number => Math.round(bytes / 1e6);

/** Offers a download, and shows how it goes. */
export function PackCard({ pack, onGet }: { pack: PackOffer; onGet(): unknown }): ReactNode {
  const state = useDownloads((downloads) => downloads[pack.id]);
  const { name, about, bytes, licence, credit, address, byHand } = pack;
  const size = `${megabytesOf(bytes)} MB`;
  const running = state?.phase === 'stopped' ? undefined : state;
  const trouble = state?.phase === 'stopped' && state.trouble;
  const verb = running ? 'Cancel' : state?.share ? 'Resume' : 'Get';
  return (
    <section className="pack-card" aria-label={name}>
      <div>
        <p>
          <strong>{name}</strong> <span className="aside">{`${size} · ${licence}`}</span>
        </p>
        <p>{about}</p>
        <p className="aside">{credit}</p>
      </div>
      <Button
        label={verb}
        aria-label={`${verb} ${name}`}
        icon={running ? undefined : Download}
        onClick={running ? () => running.controller.abort() : onGet}
      />
      {running && (
        <div className="pack-progress aside">
          <progress aria-label={`Getting ${name}`} value={running.share} />
          {running.phase === 'fetching' && `${megabytesOf(running.share * bytes)} of ${size}`}
          <span role="status">
            {running.phase === 'waiting' ? running.why : running.phase === 'opening' && 'Opening…'}
          </span>
        </div>
      )}
      {trouble && (
        <p role="alert" className="pack-trouble">
          <span className="warning">{trouble}</span> Try again later, or download it yourself from{' '}
          <a href={address} target="_blank" rel="noreferrer">
            {address}
          </a>
          . {byHand}
        </p>
      )}
    </section>
  );
}
